; A polynomial of degree 5 stands in for sine between -pi/2
; and pi/2. Is its error ever above 0.00007? unsat: the
; bound holds. Try 0.00006 to get a point where it fails.
(set-logic QF_NRAT)
(set-info :status unsat)
; For a proof, which must hold outside domains too:
(set-option :partial unspecified)
(declare-const x Real)
(assert (<= (- 1.5708) x 1.5708))

(define-fun polynomial ((t Real)) Real
  (* t (+ 0.9996968
          (* t t (+ (- 0.1656731) (* t t 0.0075144))))))

(assert (> (abs (- (polynomial x) (sin x))) 0.00007))
(check-sat)
