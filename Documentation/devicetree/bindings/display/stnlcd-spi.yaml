# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/stnlcd-spi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Dot-matrix STN LCD controllers on an SPI bus

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  The binding of a controller that has an SPI bus includes this.

properties:
  reg:
    description: The chip select, if the node is on an SPI bus.
    maxItems: 1

  select-gpios:
    description:
      On an SPI bus, the chip's select pin, which is active low, if it is on a
      line of its own. The host's chip select is then left unconnected. A second
      line is that of a slave, for a controller that can have one.
    minItems: 1
    maxItems: 2

dependencies:
  select-gpios: [reg]
  spi-max-frequency: [reg]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true
