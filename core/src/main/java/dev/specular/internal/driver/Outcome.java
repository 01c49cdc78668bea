package dev.specular.internal.driver;

import dev.specular.internal.certificate.Certificate;

/** How a solve ended: the best primal point it saw, certified by its last dual point. */
public record Outcome(Certificate certificate, Ending ending, int iterations, long work) {}
