import * as live from "./live.mjs";
import * as maker from "./maker.mjs";
import * as wallet from "./wallet.mjs";

// The wallet's forms are claimed first, as every other form is sent as it is.
wallet.start();
maker.start();
live.start();
