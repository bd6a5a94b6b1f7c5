# Each kernel is compiled once per build, into pyrepro/compiled/NAME_BUILD.

fortran = meson.get_compiler('fortran')
compiler = {'gcc': 'gfortran', 'llvm-flang': 'flang'}.get(fortran.get_id(), '')
if compiler == ''
  message = 'The kernels need gfortran or flang, but the compiler found is ' + fortran.get_id()
  assert(not get_option('fortran').enabled(), message)
  warning(message + ': only the NumPy engine will be installed.')
  subdir_done()
endif

# Fused multiply-add changes the last bit. A large local array must be neither in static storage,
# which threads would share, nor on the stack, which it could overflow.
flags = ['-cpp', '-ffp-contract=off']
flags += compiler == 'gfortran' ? ['-frecursive'] : ['-mmlir', '-fdynamic-heap-array']
if get_option('bounds_check')
  flags += ['-fcheck=bounds']
endif

# A program declares its reals as type(real_t). In the IEEE builds the preprocessor makes that
# the intrinsic type; in the period builds it is a derived type with overloaded operators.
ieee = files('arithmetic/ieee.f90')
single = ['-Dreal_t=real(wp)', '-DIEEE_KIND=real32']
double = ['-Dreal_t=real(wp)', '-DIEEE_KIND=real64']
inlined = compiler == 'gfortran' ? fortran.get_supported_link_arguments('-flto') : []
builds = {
  'single': {'sources': ieee, 'flags': single},
  'double': {'sources': ieee, 'flags': double},
  'vax': {'sources': files('arithmetic/vax.f90', 'arithmetic/period.f90'), 'flags': inlined},
  'ibm': {'sources': files('arithmetic/ibm.f90', 'arithmetic/period.f90'), 'flags': inlined},
}
if host_machine.cpu_family() == 'x86_64' and compiler == 'gfortran'  # flang has no -mavx2
  avx2 = ['-mavx2']
  if host_machine.system() == 'windows'
    # GCC may move AVX2's vectors as if the stack were aligned for them, and on Windows it is not.
    avx2 += fortran.get_supported_arguments('-Wa,-muse-unaligned-vector-move')
  endif
  builds += {
    'single_avx2': {'sources': ieee, 'flags': single + avx2},
    'double_avx2': {'sources': ieee, 'flags': double + avx2},
  }
endif

# Each folder adds its kernels: a name, the sources, the binding that f2py wraps, the builds,
# and optionally flags that tune it for gfortran.
kernels = []
subdir('arithmetic')
subdir('onedim')
subdir('twodim')
subdir('tubecyb')
subdir('bowman')
subdir('hopkins')
subdir('reference')

numpy_folders = run_command(
  py, '-c', 'import numpy, numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().strip().splitlines()
# A build for another system needs the headers of that system's NumPy.
numpy_include = meson.get_external_property('numpy-include-dir', numpy_folders[0])
# Flags, not include_directories(), which refuses an environment inside the source tree.
numpy_headers = declare_dependency(
  compile_args: ['-I' + numpy_include, '-I' + numpy_folders[1]],
  dependencies: py.dependency(),
)
f2py_support = static_library(
  'f2py_support',
  import('fs').copyfile(numpy_folders[1] / 'fortranobject.c'),
  dependencies: numpy_headers,
  pic: true,
)

# Every build has routines of the same names, and each must call its own.
link_flags = fortran.get_supported_link_arguments('-Wl,-Bsymbolic')
if host_machine.system() == 'windows'
  link_flags += ['-static']  # Python does not look along PATH for the compiler's DLLs
endif

extra_flags = []
foreach kernel : kernels
  tuning = compiler == 'gfortran' ? kernel.get('flags', []) : []
  if tuning != []
    extra_flags += kernel['name'] + ' adds ' + ' '.join(tuning)
  endif
  foreach build : kernel['builds']
    if build not in builds
      continue
    endif
    name = kernel['name'] + '_' + build
    # Without the kind map f2py passes real(real64) as a C float, and still builds.
    wrapper = custom_target(
      name + '_wrapper',
      input: kernel['binding'],
      output: [name + 'module.c', name + '-f2pywrappers2.f90'],
      command: [
        py, '-m', 'numpy.f2py', '@INPUT@', '-m', name, '--lower', '--quiet',
        '--f2cmap', files('f2cmap'), '--build-dir', '@OUTDIR@',
      ],
    )
    py.extension_module(
      name,
      builds[build]['sources'], 'run_control.f90', kernel['sources'], kernel['binding'], wrapper,
      fortran_args: flags + builds[build]['flags'] + tuning,
      link_args: link_flags + (build in ['vax', 'ibm'] ? inlined + ['-ffp-contract=off'] : []),
      link_language: 'fortran',
      link_with: f2py_support,
      dependencies: numpy_headers,
      install: true,
      subdir: 'pyrepro/compiled',
    )
  endforeach
endforeach

# What the report says of this build.
configure_file(
  input: 'build.txt.in',
  output: 'build.txt',
  configuration: {
    'compiler': compiler + ' ' + fortran.version(),
    'flags': '; '.join([' '.join(['-O' + get_option('optimization')] + flags)] + extra_flags),
  },
  install_dir: py.get_install_dir() / 'pyrepro' / 'compiled',
)
