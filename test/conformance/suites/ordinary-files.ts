export { default } from "../calls.js";
