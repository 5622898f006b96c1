#!/bin/bash
open5gs-dbctl reset
./open5gs-dbctl add 001010000000999 $P $P && open5gs-dbctl remove 001010000000999
sudo /opt/open5gs-dbctl --db_uri=mongodb://db/open5gs add $I 10.45.0.9 \
  "$K" $C  # the blue phone
