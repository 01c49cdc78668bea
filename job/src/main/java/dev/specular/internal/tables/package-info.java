/** Internal: problems and results as tables, in CSV, Parquet or DataFrames. */
@NullMarked
package dev.specular.internal.tables;

import org.jspecify.annotations.NullMarked;
