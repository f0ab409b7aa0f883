(set-option :partial unspecified)
(declare-const x Real) (declare-const n Int) (declare-fun f (Real) Real)
(assert (and (= (* x x) 6.25) (> (sin x) 0.5) (> (f x) (f n)) (= (/ x 0) 5) (= (sqrt (- x)) 3)))
(check-sat)
