; How many standard deviations hold 95% of a normal distribution? About 1.96.
; Run it with: ksmt --functions examples/erf.js examples/erf.smt2
(set-logic QF_NRAT)
(set-info :status sat)
(declare-const z Real)
(assert (<= 0 z 5))
(assert (<= 0.95 (erf (/ z (sqrt 2))) 0.950001))
(check-sat)
(get-value (z))
