kernels += {
  'name': 'reference',
  'sources': files('banded.f90', 'slice.f90'),
  'binding': files('binding.f90'),
  'builds': ['double', 'double_avx2'],
  'flags': ['-O3'],
}
