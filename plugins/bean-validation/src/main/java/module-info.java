import org.jspecify.annotations.NullMarked;

/** Checks custom, class-level and grouped constraints. It has no API: the engine finds it as a service. */
@NullMarked
module dev.weft.beanvalidation {
    requires dev.weft.engine;
    requires jakarta.el;
    requires org.hibernate.validator;

    provides dev.weft.types.spi.ConstraintProvider with
            dev.weft.beanvalidation.internal.HibernateConstraints;
}
