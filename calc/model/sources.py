"""The sources that checks cite."""

KAMMERER = "Kammerer catalogue"
CONTI = "Conti catalogue"
KERK = "Haydon Kerk engineering notes"
PAPER = "Paper on the length of thread engagement in PAN bronzes"
YOURS = "Your own limit"
