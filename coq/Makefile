# Run from the top folder, as `make proof`.

MODEL := $(wildcard Model/*.v)
AUDIT := ../.venv/bin/python audit.py

.PHONY: checked compiled

checked: compiled
	@$(AUDIT)

compiled: CoqMakefile
	$(MAKE) --no-print-directory -f CoqMakefile

CoqMakefile: _CoqProject
	coq_makefile -f $< -o $@

extraction/answers: CoqMakefile $(MODEL) extraction/Extract.v extraction/answers.ml
	$(MAKE) --no-print-directory -f CoqMakefile $(MODEL:.v=.vo)
	coqc -R . Factorfree extraction/Extract.v
	cd extraction && ocamlfind ocamlopt -O3 -w -a model.mli model.ml answers.ml -o answers
