package org.sasd;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Public only so that SaSD's other packages can reach it. Like all that lies in a package named
 * {@code internal}, it may change or go in any release.
 *
 * <p>Its Javadoc comment carries the tag {@code @hidden}, which keeps it out of the API's pages.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.CONSTRUCTOR, ElementType.METHOD, ElementType.FIELD})
public @interface Internal {}
