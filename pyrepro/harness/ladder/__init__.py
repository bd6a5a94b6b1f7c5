"""`compare` and `converge`. Each module imports only from those above it in this list.

records       what a comparison holds: rungs, stages, causes
runs          one problem, solved by any method, each once
measurements  the user's readings, set beside the rungs
limit         where a refined number is heading, and whether we can tell
converge      the verb
stages        the chain of runs from legacy to reference
grid          the grid's step, examined
shares        each fix's change, averaged over the orders of mending
waterfall     the causes as a table
summary       the causes in words
comparison    what `compare` returns
compare       the verb
"""
