; The paper's example within a box, which Algorithm 1 needs.
; Switch the linearisation: full-box excludes boxes of one
; size, set by delta and the steepest slope anywhere. local
; excludes larger ones as it leaves the hyperbola behind.
(set-logic QF_NRA)
(set-info :status unsat)
(set-option :precision 0.5)
(declare-const x Real)
(declare-const y Real)
(assert (<= 0.75 x 2.25))
(assert (<= 0.75 y 2.75))
(assert (<= y (/ 1 x)))
(assert (<= (+ (/ x 4) 1) y))
(assert (<= y (* 4 (- x 1))))
(check-sat)
