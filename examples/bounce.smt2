; A ball falls through air, and bounces with 90% of its
; speed. From what height does it come back to 5 metres?
(set-logic QF_NRA_ODE)
(set-info :status sat)
(declare-const height Real)
(declare-const speed Real)
(define-ode air (
  (= d/dt[height] speed)
  (= d/dt[speed] (- -9.8 (* 0.3 speed)))))

(declare-const start Real [5, 20])
(declare-const impact Real [-30, 0])
(declare-const fall Real [0, 3])
(declare-const rise Real [0, 3])
(assert (= [0 impact] (integral 0 fall [start 0] air)))
(assert (= [5 0] (integral 0 rise [0 (* -0.9 impact)] air)))
(check-sat)
(get-model)
