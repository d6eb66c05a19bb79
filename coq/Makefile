# Run from the top folder, as `make proof`.

# Newer Pythons warn of an environment that is reached through "..".
PYTHON := "$$(cd .. && pwd)/.venv/bin/python"
MODEL := $(wildcard Model/*.v)
PACKAGES := ../impl ../spec ../proofs_by_testing ../cli

.PHONY: checked compiled afresh

checked: compiled
	@$(PYTHON) audit.py

compiled: CoqMakefile Python/Source.v
	@$(MAKE) --no-print-directory -f CoqMakefile 2> errors.log || $(PYTHON) diagnose.py < errors.log

# Translated on every run, whatever the files' dates say, but rewritten only if it differs.
Python/Source.v: afresh
	@$(PYTHON) -m translator python Python $(PACKAGES) > $@.new || { rm $@.new; exit 1; }
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

CoqMakefile: _CoqProject
	coq_makefile -f $< -o $@

extraction/answers: CoqMakefile $(MODEL) extraction/Extract.v extraction/answers.ml
	$(MAKE) --no-print-directory -f CoqMakefile $(MODEL:.v=.vo)
	coqc -R . Factorfree extraction/Extract.v
	cd extraction && ocamlfind ocamlopt -O3 -w -a model.mli model.ml answers.ml -o answers
