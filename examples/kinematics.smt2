; An arm has links of length 1 and 0.8. Which joint angles
; put its hand at (1.2, 0.9), with the elbow above a shelf
; at height 0.5? They are irrational: ksmt proves that they
; exist, and approximates them.
(set-logic QF_NRAT)
(set-info :status sat)
(declare-const shoulder Real)
(declare-const elbow Real)
(assert (<= (- 1) shoulder 2.5))
(assert (<= (- 2.5) elbow 2.5))

(define-fun forearm () Real (+ shoulder elbow))
(assert (= (+ (cos shoulder) (* 0.8 (cos forearm))) 1.2))
(assert (= (+ (sin shoulder) (* 0.8 (sin forearm))) 0.9))
(assert (>= (sin shoulder) 0.5))
(check-sat)
(get-model)
