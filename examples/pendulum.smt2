; A damped pendulum, whose acceleration is -sin(angle) -
; speed. Is V a Lyapunov function? Look for a state away
; from rest where V is not positive, or does not fall.
; unsat: there is none.
(set-logic QF_NRAT)
(set-info :status unsat)
; For a proof, which must hold outside domains too:
(set-option :partial unspecified)
(declare-const angle Real)
(declare-const speed Real)
(assert (<= (- 2.5) angle 2.5))
(assert (<= (- 2.5) speed 2.5))
(assert (>= (+ (* angle angle) (* speed speed)) 0.04))

; The energy, and a cross term that makes it fall strictly.
(define-fun V () Real
  (+ (- 1 (cos angle))
     (* 0.5 speed speed)
     (* 0.5 angle speed)
     (* 0.25 angle angle)))
(define-fun dV/dt () Real
  (+ (* (+ (sin angle) (* 0.5 speed) (* 0.5 angle))
        speed)
     (* (+ speed (* 0.5 angle))
        (- (- (sin angle)) speed))))

(assert (or (<= V 0) (>= dV/dt 0)))
(check-sat)
