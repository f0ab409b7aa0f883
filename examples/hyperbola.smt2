; The running example of the ksmt paper: the wedge between
; two lines lies above the hyperbola.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (<= y (/ 1 x)))
(assert (<= (+ (/ x 4) 1) y))
(assert (<= y (* 4 (- x 1))))
(check-sat)
