kernels += {
  'name': 'arithmetic',
  'sources': [],
  'binding': files('binding.f90'),
  'builds': ['vax', 'ibm'],
}
