kernels += {
  'name': 'onedim',
  'sources': files('onedim.f90'),
  'binding': files('binding.f90'),
  'builds': ['single', 'double', 'vax'],
}
