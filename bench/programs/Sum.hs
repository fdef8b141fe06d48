import qualified Data.ByteString.Lazy.Char8 as L
import Data.List (foldl', unfoldr)
import System.Environment (getArgs)

main :: IO ()
main = do
  [path] <- getArgs
  text <- L.readFile path
  print (foldl' (+) 0 (unfoldr next text))
  where
    next s = case L.readInt s of
      Nothing -> Nothing
      Just (n, rest) -> Just (n, L.drop 1 rest)
