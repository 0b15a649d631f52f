// One file for the runner, so that all cases share one browser.
import "./begun.js";
import "./devices.js";
import "./editing.js";
import "./enduring.js";
import "./exercises.js";
import "./hosts.js";
import "./jobs.js";
import "./keeping.js";
import "./losing.js";
import "./model.js";
import "./pictures.js";
import "./released.js";
import "./views.js";
import { closeBrowserAtEnd } from "./site.js";

closeBrowserAtEnd();
