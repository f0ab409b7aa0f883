-- Drives ksmt from SBV, in the place of Z3 and of dReal. The argument is the command.
import Control.Monad (unless)
import Data.SBV
import System.Environment (getArgs)
import System.Exit (die)

inPlaceOf :: SMTConfig -> String -> String -> SMTConfig
inPlaceOf peer dialect command =
  peer {solver = (solver peer) {executable = command}, extraArgs = ["--dialect", dialect]}

expect :: Show a => String -> (a -> Bool) -> IO a -> IO ()
expect name isRight query = query >>= \result -> unless (isRight result) (die (name ++ ": " ++ show result))

main :: IO ()
main = do
  [command] <- getArgs
  let standard = inPlaceOf z3 "standard" command
      asDReal = inPlaceOf dReal "dreal" command
  expect "an irrational root" modelExists $ satWith standard $ \x -> x * x .== (2 :: SReal)
  expect "integers" modelExists $ satWith standard $ \a b -> a * b .== (91 :: SInteger) .&& a .> 1 .&& b .> a
  expect "a theorem" id $ isTheoremWith standard $ \x y -> x * x + y * y .>= (2 * x * y :: SReal)
  expect "no theorem" not $ isTheoremWith standard $ \x -> x * x .> (x :: SReal)
  expect "as dReal" (\(SatResult r) -> case r of DeltaSat {} -> True; _ -> False) $
    satWith asDReal $ \x -> x * x .== (2 :: SReal)
