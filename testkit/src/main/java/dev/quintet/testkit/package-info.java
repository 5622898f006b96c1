/** For the tests: made-up captures, and containers where a Docker engine and the images are at hand. */
@NullMarked
package dev.quintet.testkit;

import org.jspecify.annotations.NullMarked;
