package io.kntrie.internal.node;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Shallow object sizes under the running JVM's layout. A JVM that does not tell its layout is taken
 * to be a 64-bit HotSpot with default settings.
 */
public final class HeapSize {
  private static final int REFERENCE = flag("UseCompressedOops", true) ? 4 : 8;
  private static final int ALIGNMENT = Integer.parseInt(option("ObjectAlignmentInBytes", "8"));
  private static final int HEADER =
      flag("UseCompactObjectHeaders", false)
          ? 8
          : flag("UseCompressedClassPointers", true) ? 12 : 16;

  private static final ClassValue<Long> INSTANCE_SIZES =
      new ClassValue<>() {
        @Override
        protected Long computeValue(Class<?> type) {
          long bytes = HEADER;
          for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
              bytes += Modifier.isStatic(field.getModifiers()) ? 0 : slotSize(field.getType());
            }
          }
          return aligned(bytes);
        }
      };

  private HeapSize() {}

  /** The bytes of one object or array, without what it refers to; 0 for null. */
  public static long of(@Nullable Object object) {
    if (object == null) {
      return 0;
    }
    Class<?> element = object.getClass().getComponentType();
    return element == null
        ? INSTANCE_SIZES.get(object.getClass())
        : aligned(HEADER + Integer.BYTES + (long) Array.getLength(object) * slotSize(element));
  }

  private static int slotSize(Class<?> type) {
    if (!type.isPrimitive()) {
      return REFERENCE;
    } else if (type == long.class || type == double.class) {
      return 8;
    } else if (type == int.class || type == float.class) {
      return 4;
    }
    return type == char.class || type == short.class ? 2 : 1;
  }

  private static long aligned(long bytes) {
    return (bytes + ALIGNMENT - 1) & -ALIGNMENT;
  }

  private static boolean flag(String name, boolean fallback) {
    return Boolean.parseBoolean(option(name, Boolean.toString(fallback)));
  }

  private static String option(String name, String fallback) {
    try {
      var bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return bean == null ? fallback : bean.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError noSuchOptionOrModule) {
      return fallback;
    }
  }
}
