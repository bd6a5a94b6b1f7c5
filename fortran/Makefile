# The stand-alone programs, from a Fortran compiler and make alone. README.md explains them.
#   make                        each program, in IEEE and in period arithmetic
#   make ../build/fortran/onedim-double      one program in one arithmetic
#   make own SOURCE=mine.f90    your own program, run in four arithmetics

ifeq ($(origin FC),default)
FC = gfortran
endif
FFLAGS ?= -O3
BUILD ?= ../build/fortran
SOURCE ?= example/cooling.f90
# A compiler for Windows adds this to the name of each program.
EXE ?= $(if $(filter Windows_NT,$(OS)),.exe)

# Each arithmetic. A file must come after those whose modules it uses.
single = "-Dreal_t=real(wp)" -DIEEE_KIND=real32 arithmetic/ieee.f90
double = "-Dreal_t=real(wp)" -DIEEE_KIND=real64 arithmetic/ieee.f90
vax = arithmetic/vax.f90 arithmetic/period.f90
ibm = arithmetic/ibm.f90 arithmetic/period.f90

shared = run_control.f90 \
	$(patsubst %,standalone/%.f90,console text_files tokens namelists values command)

# $(call compile,SOURCES): fused multiply-add would change the last bit, so it is turned off.
define compile
@mkdir -p $@.modules
$(FC) $(FFLAGS) -cpp -ffp-contract=off -J$@.modules $(1) $(LDFLAGS) -o $@
@rm -r $@.modules
endef

.PHONY: all own
all:

# $(call program,NAME,its usual arithmetic,its author's,its files)
define program
$(1) = $(shared) $(patsubst %,$(1)/%.f90,$(4) binding inputs main)
all: $(BUILD)/$(1)$(EXE) $(BUILD)/$(1)-period$(EXE)
$(BUILD)/$(1)$(EXE): $(BUILD)/$(1)-$(2)$(EXE)
	cp $$< $$@
$(BUILD)/$(1)-period$(EXE): $(BUILD)/$(1)-$(3)$(EXE)
	cp $$< $$@
$(patsubst %,$(BUILD)/$(1)-%$(EXE),$(sort single double $(3))): \
$(BUILD)/$(1)-%$(EXE): $$($(1)) $(wildcard arithmetic/*.f90) Makefile
	$$(call compile,$$($$*) $$($(1)))
endef

$(eval $(call program,onedim,single,vax,onedim))
$(eval $(call program,twodim,single,vax,twodim plain tuned ledger))
$(eval $(call program,tubecyb,double,double,tubecyb onepas tuned edges))
$(eval $(call program,bowman,single,ibm,matrices bowman))
$(eval $(call program,hopkins,single,ibm,powers setup balance tube job))

# SOURCE is a list of files, or one file whose path may have spaces.
sources = $(if $(shell test -f "$(SOURCE)" && echo one),"$(SOURCE)",$(SOURCE))

# These are built afresh each time, since SOURCE may have changed.
own = $(patsubst %,$(BUILD)/own-%$(EXE),double single vax ibm)
.PHONY: $(own)
own: $(own)
	@for program in $^; do $$program || exit; done
$(own): $(BUILD)/own-%$(EXE):
	$(call compile,$($*) $(sources))
