; A proof that need not be taken on trust: three crossing
; waves never add up to less than -1.51 in this square.
; Its certificate is checked by a program that shares no
; code with the solver. In the playground, press the
; button under the answer; or else:
;   ksmt --certificate ripples.cert ripples.smt2
;   ksmt-check ripples.smt2 ripples.cert
(set-info :status unsat)
(set-option :partial unspecified)
(declare-const x Real [-3, 3])
(declare-const y Real [-3, 3])
(assert (< (+ (cos (* 2 x))
              (cos (+ x (* 2 y)))
              (cos (- (* 2 y) x)))
           -1.51))
(check-sat)
