package io.kntrie.serial;

import com.fasterxml.jackson.annotation.ObjectIdGenerator;

/**
 * Fails when Jackson asks for an object's identity, as it does before it writes one. Unlike a
 * serializer, a generator is of one class in Jackson 2 and 3.
 */
final class JsonRefusal extends ObjectIdGenerator<String> {
  private static final long serialVersionUID = 1L;

  public JsonRefusal() {}

  @Override
  public String generateId(Object object) {
    throw new UnsupportedOperationException(object.getClass().getName() + " has no JSON form");
  }

  @Override
  public IdKey key(Object id) {
    throw new UnsupportedOperationException("The class has no JSON form");
  }

  @Override
  public Class<?> getScope() {
    return Object.class;
  }

  @Override
  public boolean canUseFor(ObjectIdGenerator<?> other) {
    return other instanceof JsonRefusal;
  }

  @Override
  public ObjectIdGenerator<String> forScope(Class<?> scope) {
    return this;
  }

  @Override
  public ObjectIdGenerator<String> newForSerialization(Object context) {
    return this;
  }
}
