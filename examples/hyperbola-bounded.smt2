; The paper's example within a box, which Algorithm 1 needs.
; full-box steps as finely everywhere as 1/x demands at its
; steepest. local asks how steep it is at each point.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (<= 0.25 x 3))
(assert (<= 0 y 3))
(assert (<= y (/ 1 x)))
(assert (<= (+ (/ x 4) 1) y))
(assert (<= y (* 4 (- x 1))))
(check-sat)
