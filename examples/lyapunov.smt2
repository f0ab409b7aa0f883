; Find a Lyapunov function V = a x² + b x v + c v² for the
; damped pendulum x' = v, v' = -sin x - v. Outside a small
; disc it must be positive, and fall along every trajectory.
(set-info :status sat)
(declare-const a Real [0, 10])
(declare-const b Real [-10, 10])
(declare-const c Real [0, 10])
(assert (forall ((x Real [-2, 2]) (v Real [-2, 2]))
  (let ((size (+ (* x x) (* v v)))
        (V (+ (* a x x) (* b x v) (* c v v)))
        (slope (- (* (+ (* 2 a x) (* b v)) v)
                  (* (+ (* b x) (* 2 c v)) (+ (sin x) v)))))
    (=> (>= size 0.01)
        (and (>= V size) (<= slope (* -0.1 size)))))))
(check-sat)
(get-model)
