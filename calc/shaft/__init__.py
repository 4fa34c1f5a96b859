"""What any screw has, whatever its nut: checks, results, assumptions, advice and charts."""
