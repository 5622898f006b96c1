/** Reads capture files, and puts their RADIUS and EAPOL packets together into conversations. */
@NullMarked
package dev.quintet.cli.capture;

import org.jspecify.annotations.NullMarked;
