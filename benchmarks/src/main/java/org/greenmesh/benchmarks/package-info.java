/** JMH benchmarks. {@code benchmarks/run} runs them beside their baselines. */
@NullMarked
package org.greenmesh.benchmarks;

import org.jspecify.annotations.NullMarked;
