package org.sasd.io.internal.base;

import java.nio.ByteBuffer;

/** How a scan stores a value. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  FLOAT32(4),
  FLOAT64(8);

  public final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public float[] read(ByteBuffer data) {
    return read(data, 1, 0);
  }

  /** Each of the buffer's values times the scale, plus the offset. */
  public float[] read(ByteBuffer data, double scale, double offset) {
    float[] values = new float[data.limit() / bytes];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (value(data, i * bytes) * scale + offset);
    }
    return values;
  }

  private double value(ByteBuffer data, int at) {
    switch (this) {
      case INT8:
        return data.get(at);
      case UINT8:
        return Byte.toUnsignedInt(data.get(at));
      case INT16:
        return data.getShort(at);
      case UINT16:
        return data.getChar(at);
      case INT32:
        return data.getInt(at);
      case UINT32:
        return (double) Integer.toUnsignedLong(data.getInt(at));
      case FLOAT32:
        return data.getFloat(at);
      default:
        return data.getDouble(at);
    }
  }
}
