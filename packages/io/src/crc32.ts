let table: Int32Array | undefined

/** The checksum of gzip and zip (RFC 1952, section 8), as a signed integer. */
export function crc32(bytes: Uint8Array): number {
  table ??= new Int32Array(256).map((_, byte) => {
    let crc = byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
    return crc
  })
  const steps = table
  let crc = -1
  for (let i = 0; i < bytes.length; i++) crc = steps[(crc ^ bytes[i]) & 255] ^ (crc >>> 8)
  return ~crc
}
