/** Containers for the tests, where a Docker engine and the images are at hand. */
@NullMarked
package dev.quintet.testkit;

import org.jspecify.annotations.NullMarked;
