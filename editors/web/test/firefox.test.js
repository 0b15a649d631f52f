// The cases that need none of Chromium's own means, such as a dead key or a finger.
import "./exercises.js";
import "./hosts.js";
import "./jobs.js";
import "./losing.js";
import "./released.js";
import { closeBrowserAtEnd } from "./site.js";

closeBrowserAtEnd();
