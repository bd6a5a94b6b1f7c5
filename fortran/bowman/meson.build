kernels += {
  'name': 'bowman',
  'sources': files('matrices.f90', 'bowman.f90'),
  'binding': files('binding.f90'),
  'builds': ['single', 'double', 'ibm'],
}
