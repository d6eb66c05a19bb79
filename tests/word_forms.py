"""How programs print or save a list of words. All but NumPy and Python are imitated."""

import io
import json
import pprint
import textwrap

import numpy as np


def letters(word):
    return [int(letter) if letter.isdigit() else letter for letter in word]


def nested(words, brackets="[]", comma=", "):
    rows = (brackets[0] + comma.join(word) + brackets[1] for word in words)
    return brackets[0] + comma.join(rows) + brackets[1]


def each(form, words, start=0):
    return "".join(form.format(w, n=n, l=letters(w)) + "\n" for n, w in enumerate(words, start))


def quoted(words, comma=", "):
    return comma.join(f'"{word}"' for word in words)


def grid(words, delimiter, name, index, corner=None, start=0, padding=""):
    width = max(map(len, words))
    rows = [[corner] * (corner is not None) + [name.format(n + start) for n in range(width)]]
    for n, word in enumerate(words, start):
        rows.append([index.format(n)] * bool(index) + [*word, *[padding] * (width - len(word))])
    return "".join(delimiter.join(row) + "\n" for row in rows)


def r_vector(words):
    return "".join(f"[{n + 1}] {quoted(words[n : n + 4], ' ')}\n" for n in range(0, len(words), 4))


def folded(text):
    return "\\\n".join(text[n : n + 23] for n in range(0, len(text), 23))


def saved(words):
    np.savetxt(file := io.StringIO(), np.array([letters(word) for word in words]))
    return file.getvalue()


ANY_WORDS = {
    "Sage lines": lambda ws: "sage: for w in W:\n....:     w\n....:\n" + each("word: {}", ws),
    "Sage list": lambda ws: "sage: L\n[" + ",\n ".join(f"word: {w}" for w in ws) + "]\nsage: ",
    "Mathematica": lambda ws: "In[1]:= f[3]\n\nOut[1]= " + textwrap.fill(nested(ws, "{}"), 30),
    "Mathematica strings": lambda ws: f"(* saved *)\nOut[2]//InputForm= {{{quoted(ws)}}}",
    "Mathematica lines": lambda ws: "".join(f"{{{', '.join(w)}}}\n" for w in ws),
    "Maple": lambda ws: f"> f(3);\n      L := {{{nested(ws)[1:-1]}}};\n",
    "Maple sequence": lambda ws: textwrap.fill(quoted(ws), 30),
    "Maple sequence of lists": lambda ws: nested(ws)[1:-1],
    "PARI": lambda ws: f"? f(3)\ntime = 4 ms.\n%1 = {nested(ws)}~\n? ",
    "PARI Vecsmall": lambda ws: f"List([{', '.join(f'Vecsmall({letters(w)})' for w in ws)}])",
    "GAP": lambda ws: "gap> f(3);\n" + folded(f"[ {quoted(ws)} ]") + "\ngap> ",
    "R vector": lambda ws: "> words\n" + r_vector(ws),
    "R list": lambda ws: "".join(f"[[{n}]]\n[1] {' '.join(w)}\n\n" for n, w in enumerate(ws, 1)),
    "R loop": lambda ws: each('[1] "{}"', ws),
    "R dput": lambda ws: f"c({quoted(ws)})",
    "R dput of a list": lambda ws: f"list({', '.join('c(' + ', '.join(w) + ')' for w in ws)})",
    "R write.csv": lambda ws: '"","x"\n' + each('"{n}","{}"', ws, 1),
    "R write.csv2": lambda ws: '"";"w";"n"\n' + each('"{n}";"{}";77', ws, 1),
    "R write.table": lambda ws: '"x"\n' + each('"{n}" "{}"', ws, 1),
    "R tibble": lambda ws: "# A tibble: 5 x 1\n  word \n  <chr>\n" + each("{n} {}  ", ws, 1),
    "R write.csv of letters": lambda ws: grid(ws, ",", '"V{}"', '"{}"', '""', 1, "NA"),
    "NumPy strings": lambda ws: repr(np.array(ws)),
    "NumPy printed strings": lambda ws: str(np.array(ws)),
    "NumPy scalars": lambda ws: repr(list(np.array(ws))),
    "NumPy rows": lambda ws: repr([np.array(letters(w)) for w in ws]),
    "pandas CSV": lambda ws: ",0\n" + each("{n},{}", ws),
    "pandas CSV, no header": lambda ws: each("{n},{}", ws),
    "pandas CSV of tuples": lambda ws: ",0\n" + each('{n},"{l}"', ws),
    "pandas CSV of letters": lambda ws: grid(ws, ",", "{}", "{}", ""),
    "pandas Series": lambda ws: each("{n}    {}", ws) + "Name: word, dtype: object",
    "pandas frame": lambda ws: "In [2]: df\nOut[2]: \n  word  n\n" + each("{n}  {}  3", ws),
    "pandas frame, unnamed": lambda ws: "     0\n" + each("{n}  {}", ws),
    "pandas Markdown": lambda ws: "|    | word |\n|---:|:-----|\n" + each("| {n} | {} |", ws),
    "pandas JSON": lambda ws: json.dumps({"0": dict(enumerate(ws))}),
    "pandas JSON of a Series": lambda ws: json.dumps(dict(enumerate(ws))),
    "pandas JSON by index": lambda ws: json.dumps({n: {"word": w} for n, w in enumerate(ws)}),
    "pandas JSON of lists": lambda ws: json.dumps(dict(enumerate(map(letters, ws)))),
    "pandas CSV, two columns": lambda ws: "w,ones\n" + each("{},7", ws),
    "pandas records": lambda ws: json.dumps([{"n": 3, "word": w} for w in ws]),
    "JSON object": lambda ws: json.dumps({"n": 3, "words": ws}, indent=1),
    "JSON Lines": lambda ws: each('"{}"', ws),
    "JSON Lines of records": lambda ws: "\n".join(json.dumps({"word": letters(w)}) for w in ws),
    "Python set": lambda ws: ">>> f(3)\n" + repr(frozenset(ws)),
    "Python tuples": lambda ws: "Words of that size:\n" + pprint.pformat(list(map(tuple, ws))),
    "Python pairs": lambda ws: "words = " + repr(list(enumerate(ws))),
    "Python bytes": lambda ws: repr([w.encode() for w in ws]),
    "Python print": " ".join,
    "numbered": lambda ws: each("{n}. {}", ws, 1),
    "notes over two lines": lambda ws: "word,note\n" + each('{},"a #\nb, c"', ws),
}

OF_ONE_LENGTH = {
    "PARI matrix": lambda ws: "%3 = [" + "; ".join(", ".join(w) for w in ws) + "]",
    "Sage matrix": lambda ws: "".join(f"[{' '.join(w)}]\n" for w in ws),
    "R matrix": lambda ws: grid(ws, "   ", "[,{}]", "[{},]", "", 1),
    "R frame": lambda ws: grid(ws, "  ", "Var{}", "{}", "", 1),
    "NumPy": lambda ws: repr(np.array([letters(w) for w in ws])),
    "NumPy printed": lambda ws: str(np.array([letters(w) for w in ws])),
    "pandas frame of letters": lambda ws: grid(ws, "  ", "{}", "{}", ""),
    "pandas JSON of letters": lambda ws: json.dumps(
        {n: dict(enumerate(column)) for n, column in enumerate(zip(*ws, strict=True))}
    ),
}

OF_DIGITS = {
    "NumPy savetxt": saved,
    "NumPy floats": lambda ws: repr(np.array([letters(w) for w in ws], dtype="float32")),
}
