/** Provisioning: the subscribers and their API. */
@NullMarked
package dev.quintet.hlr.subscriber;

import org.jspecify.annotations.NullMarked;
