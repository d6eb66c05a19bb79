# Run from the top folder, as `make proof`.

MODEL := $(wildcard Model/*.v)

.PHONY: checked compiled

checked: compiled
	coqchk -silent -o -R . Factorfree Factorfree.Theorems > assumptions.log 2>&1 || { cat assumptions.log; exit 1; }
	@cat assumptions.log
	@test "$$(grep -c ': <none>$$' assumptions.log)" -eq "$$(grep -v '^\* Theory' assumptions.log | grep -c '^\* ')" \
	  && grep -q '^\* Axioms: <none>$$' assumptions.log \
	  || { echo "The proof rests on an assumption."; exit 1; }

compiled: CoqMakefile
	$(MAKE) --no-print-directory -f CoqMakefile

CoqMakefile: _CoqProject
	coq_makefile -f $< -o $@

extraction/answers: CoqMakefile $(MODEL) extraction/Extract.v extraction/answers.ml
	$(MAKE) --no-print-directory -f CoqMakefile $(MODEL:.v=.vo)
	coqc -R . Factorfree extraction/Extract.v
	cd extraction && ocamlfind ocamlopt -O3 -w -a model.mli model.ml answers.ml -o answers
