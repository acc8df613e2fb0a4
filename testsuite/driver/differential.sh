# shellcheck shell=bash
# A sample of the random programs of differential/ agrees with the model.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

SEED=1 SAMPLE=250 JOBS=1 "$SOURCE/testsuite/differential/run" sample >&2
