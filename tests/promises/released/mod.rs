// Written by `scripts/check-promises --record`. Mend the library, never this file.
#[path = "da5b10c/interface.rs"] mod release_da5b10c;
#[path = "85a7281/interface.rs"] mod release_85a7281;
