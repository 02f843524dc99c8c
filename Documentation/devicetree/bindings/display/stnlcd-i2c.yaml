# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/stnlcd-i2c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Dot-matrix STN LCD controllers on an I2C bus

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  The binding of a controller that has an I2C bus includes this, and lists the
  addresses. A schema cannot see a node's parent, so a node counts as being on
  that bus if its reg is 0x38 or more, which is far above any chip select.

properties:
  reg:
    maxItems: 1

  ignore-nak:
    description:
      The glass acknowledges too weakly for the I2C host to see, so a missing
      acknowledge is no error. The host must be able to ignore it.
    type: boolean

if:
  properties:
    reg:
      minimum: 0x38
  required:
    - reg
then:
  properties:
    dc-gpios: false
    select-gpios: false
    spi-max-frequency: false
else:
  properties:
    ignore-nak: false

additionalProperties: true
