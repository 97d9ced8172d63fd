# Generated makefile
#
# mk-mldoc-makefile wrote this file. Run it again when you add or remove a source, or a file
# that the manual names. Targets: HTML (default), Hardcopy, Proof, Sigs and clean.

MLDOC_BIN = /usr/local/lib/ml-doc-tools/bin

SRC_DIR = ML-Doc
INFO_DIR = Info
HTML_DIR = HTML
LATEX_DIR = Hardcopy
PROOF_DIR = Proof
SIGS_DIR = Sigs
ROOT =

CONFIG = \
  CATALOG \
  Config.cfg \
  Entities.sgml

NAMES = \
  bk-tree-fn \
  edit \
  index \
  metric \
  near-set \
  tutorial \
  vocabulary-fn

HTML_NAMES = \
  bk-tree-fn \
  edit \
  index \
  metric \
  near-set \
  tutorial \
  vocabulary-fn

LATEX_NAMES = \
  bk-tree-fn \
  edit \
  index \
  metric \
  near-set \
  tutorial \
  vocabulary-fn

EXTRACT_INFO = $(call quote,$(MLDOC_BIN)/extract-info)
EXTRACT_SIG = $(call quote,$(MLDOC_BIN)/extract-sig)
HTML_GEN = $(call quote,$(MLDOC_BIN)/html-gen)
HTML_INDEX = $(call quote,$(MLDOC_BIN)/html-index)
HTML_TOC = $(call quote,$(MLDOC_BIN)/html-toc)
LATEX_GEN = $(call quote,$(MLDOC_BIN)/latex-gen)
MERGE_INFO = $(call quote,$(MLDOC_BIN)/merge-info)
PROOF_LATEX = $(call quote,$(MLDOC_BIN)/proof-latex)
RUN_LATEX = $(call quote,$(call absolute,$(MLDOC_BIN))/run-latex)

# Make splits lists at spaces, so in a list of files `?` stands for a space.
# `targets` spells such a list for a rule, and `arguments` for a command.
space := $(subst ,, )
encode = $(subst $(space),?,$1)
quote = '$(subst ','\'',$1)'
targets = $(subst ?,\ ,$1)
arguments = $(subst ?, ,$(foreach file,$1,$(call quote,$(file))))
absolute = $(if $(filter /%,$(firstword $1)),,$(CURDIR)/)$1
files = $(addprefix $(call encode,$1)/,$(addsuffix $3,$2))
existing = $(foreach file,$1,$(if $(wildcard $(call targets,$(file))),$(file)))

INDEXES = all sig struct exn type val

SOURCES = $(call files,$(SRC_DIR),$(NAMES),.mldoc)
HTML_SOURCES = $(call files,$(SRC_DIR),$(HTML_NAMES),.mldoc)
LATEX_SOURCES = $(call files,$(SRC_DIR),$(LATEX_NAMES),.mldoc)
INFO_FILES = $(call files,$(INFO_DIR),$(NAMES),.info)
HTML_INFO_FILES = $(call files,$(INFO_DIR),$(HTML_NAMES),.info)
LATEX_INFO_FILES = $(call files,$(INFO_DIR),$(LATEX_NAMES),.info)
HTML_FILES = $(call files,$(HTML_DIR),$(INDEXES:%=index-%) toc $(HTML_NAMES),.html)
LATEX_FILES = $(call files,$(LATEX_DIR),$(LATEX_NAMES),.tex)
PROOF_FILES = $(call files,$(PROOF_DIR),$(NAMES),.tex)
HTML_INFO = $(call files,$(INFO_DIR),HTML.info)
LATEX_INFO = $(call files,$(INFO_DIR),LaTeX.info)
BOOK = $(call files,$(LATEX_DIR),$(call encode,$(ROOT)),.pdf)

# One process makes many files, so the target of each step is a stamp. It exists only if the
# step succeeded, and lists the files that the step's folder then held.
STAMPS = $(call files,$(INFO_DIR),.make)
stamp = $(call targets,$(STAMPS)/$1)
begin = @rm -f $(call quote,$@)
end = @mkdir -p $(call quote,$1) && \
  find $(call quote,$1/) -type f ! -path '*/.make/*' > $(call quote,$@)
if-any-lost = $(shell cat $(call arguments,$(STAMPS)/$1) 2>/dev/null | \
  while IFS= read -r file; do test -e "$$file" || { echo FORCE; break; }; done)

# A step runs on the sources that changed. It runs on all of them if the settings changed, an
# output was lost, or the merged index $1 differs from the copy that the step kept.
changed = $(filter %.mldoc,$(subst .mldoc?,.mldoc ,$(call encode,$?)))
everything = $(or $(filter FORCE,$^),$(filter %.make/settings,$?),$(if $1,$(call index-differs,$1)))
index-differs = $(shell cmp -s $(call arguments,$1) $(call quote,$@.index) || echo yes)
keep-index = @cp $(call arguments,$1) $(call quote,$@.index)

# $(call run,TOOL,FOLDER,INDEX) and $(call run-on-stale,TOOL,FOLDER,INDEX,SOURCES)
run = $1 -mldoc $(call quote,$(SRC_DIR)) -dir $(call quote,$2)$(if $3, -info $(call arguments,$3))
run-on = $(if $2,$1 $(call arguments,$2))
run-on-stale = $(call run-on,$(run),$(if $(call everything,$3),$4,$(changed)))

.PHONY: HTML Hardcopy Proof Sigs clean clean-html clean-info clean-latex clean-proof FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

HTML: $(call stamp,html)
Hardcopy: $(if $(ROOT),$(call targets,$(BOOK)),$(call stamp,latex))
Proof: $(call stamp,proof)
Sigs: $(call stamp,sigs)

# This stamp holds the settings, since a time stamp cannot show that a file or a variable is gone.
SETTINGS_FILES := $(call existing,Makefile $(CONFIG))
SETTINGS := $(strip $(SRC_DIR) $(HTML_DIR) $(LATEX_DIR) $(PROOF_DIR) $(SIGS_DIR) $(SETTINGS_FILES))
ifneq ($(SETTINGS),$(shell cat $(call arguments,$(STAMPS)/settings) 2>/dev/null))
$(call stamp,settings): FORCE
endif
$(call stamp,settings): $(call targets,$(SETTINGS_FILES))
	@mkdir -p $(call arguments,$(STAMPS))
	@printf '%s\n' $(call quote,$(SETTINGS)) > $(call quote,$@)

# `changed` needs the sources to come first among a step's prerequisites.
$(call stamp,info): $(call targets,$(SOURCES)) $(call stamp,settings) $(call if-any-lost,info)
	$(begin)
	$(call run-on-stale,$(EXTRACT_INFO),$(INFO_DIR),,$(SOURCES))
	$(call end,$(INFO_DIR))

$(call targets,$(HTML_INFO)): $(call stamp,info)
	$(MERGE_INFO) -o $(call arguments,$(HTML_INFO) $(HTML_INFO_FILES))
	@touch $(call quote,$@)

$(call targets,$(LATEX_INFO)): $(call stamp,info)
	$(MERGE_INFO) -o $(call arguments,$(LATEX_INFO) $(LATEX_INFO_FILES))
	@touch $(call quote,$@)

# `html-index -all` writes all six indexes and the search index, which any edit can change.
$(call stamp,html): $(call targets,$(HTML_SOURCES) $(HTML_INFO)) $(call stamp,settings) $(call if-any-lost,html)
	$(begin)
	$(call run-on-stale,$(HTML_GEN),$(HTML_DIR),$(HTML_INFO),$(HTML_SOURCES))
	$(if $(changed)$(call everything,$(HTML_INFO)),$(call run,$(HTML_INDEX),$(HTML_DIR),$(HTML_INFO)) -all)
	$(if $(call everything,$(HTML_INFO)),$(call run,$(HTML_TOC),$(HTML_DIR),$(HTML_INFO)))
	$(call keep-index,$(HTML_INFO))
	$(call end,$(HTML_DIR))

$(call stamp,latex): $(call targets,$(LATEX_SOURCES) $(LATEX_INFO)) $(call stamp,settings) $(call if-any-lost,latex)
	$(begin)
	$(call run-on-stale,$(LATEX_GEN),$(LATEX_DIR),$(LATEX_INFO),$(LATEX_SOURCES))
	$(call keep-index,$(LATEX_INFO))
	$(call end,$(LATEX_DIR))

$(call stamp,proof): $(call targets,$(SOURCES) $(LATEX_INFO)) $(call stamp,settings) $(call if-any-lost,proof)
	$(begin)
	$(call run-on-stale,$(PROOF_LATEX),$(PROOF_DIR),$(LATEX_INFO),$(SOURCES))
	$(call keep-index,$(LATEX_INFO))
	$(call end,$(PROOF_DIR))

$(call stamp,sigs): $(call targets,$(SOURCES)) $(call stamp,settings) $(call if-any-lost,sigs)
	$(begin)
	$(call run-on-stale,$(EXTRACT_SIG),$(SIGS_DIR),,$(SOURCES))
	$(call end,$(SIGS_DIR))

ifneq ($(ROOT),)
$(call targets,$(BOOK)): $(call targets,$(BOOK:.pdf=.tex)) $(call stamp,latex)
	cd $(call quote,$(LATEX_DIR)) && $(RUN_LATEX) $(call quote,$(ROOT))
	@touch $(call quote,$@)
endif

# Each output can be asked for by name.
$(call targets,$(INFO_FILES)): | $(call stamp,info) ;
$(call targets,$(sort $(HTML_FILES))): | $(call stamp,html) ;
$(call targets,$(LATEX_FILES)): | $(call stamp,latex) ;
$(call targets,$(PROOF_FILES)): | $(call stamp,proof) ;

TEX_SCRATCH = aux bbl blg idx ilg ind log ndx nnd out rdx rnd toc
tex-leftovers = $(call quote,$1/mldoc-files) $(foreach type,$(TEX_SCRATCH),$(call quote,$1)/*.$(type))

clean: clean-html clean-info clean-latex clean-proof

clean-html:
	rm -f $(call arguments,$(HTML_FILES) $(STAMPS)/html)

clean-info:
	rm -f $(call arguments,$(INFO_FILES) $(HTML_INFO) $(LATEX_INFO))
	rm -rf $(call arguments,$(STAMPS))

clean-latex:
	rm -f $(call arguments,$(filter-out $(BOOK:.pdf=.tex),$(LATEX_FILES)) $(BOOK) $(STAMPS)/latex)
	rm -rf $(call tex-leftovers,$(LATEX_DIR))

clean-proof:
	rm -f $(call arguments,$(PROOF_FILES) $(STAMPS)/proof)
	rm -rf $(call tex-leftovers,$(PROOF_DIR))
