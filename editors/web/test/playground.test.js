// One file for the runner, so that all cases share one browser.
import "./begun.js";
import "./editing.js";
import "./enduring.js";
import "./keeping.js";
import "./pictures.js";
import "./views.js";
import { closeBrowserAtEnd } from "./site.js";

closeBrowserAtEnd();
