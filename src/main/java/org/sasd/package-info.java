/** SaSD: learns what repeats in an image, and where. docs/architecture.md maps the packages. */
package org.sasd;
