# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/stnlcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of dot-matrix STN LCD controllers

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  A controller with its own RAM and LCD supply, and the glass that it drives.
  Its binding also includes a schema for each bus that it has, such as
  stnlcd-spi.yaml. Pins on the chip must select the bus that the node is on.

properties:
  dc-gpios:
    description: A0, RS or CD. Active for data, inactive for commands.
    maxItems: 1

  reset-gpios:
    description: The pin is active low.
    maxItems: 1

  vdd-supply:
    description: The logic supply.

  vdd2-supply:
    description:
      The booster's supply, if that is not tied to VDD. Where VDD is always on,
      the chip may need this to be so too.

  vlcd-supply:
    description:
      An LCD supply that takes the place of the booster. Where VDD is always on,
      the chip may need this to be so too.

  backlight:
    description: The backlight of the glass.
    $ref: /schemas/types.yaml#/definitions/phandle

  default-state:
    description:
      With "keep", a picture that the boot loader left on the glass stays until
      the first one is shown. With "off", the glass is blank until then.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [off, keep]
    default: off

  retain-state-shutdown:
    description:
      The glass keeps its last picture through a power-off or a reboot, for as
      long as the board keeps the supplies, any clock and the levels of the
      control lines.
    type: boolean

  retain-state-suspended:
    description:
      The glass keeps its picture while the system is suspended. The board must
      keep the supplies, any clock and the levels of the control lines.
    type: boolean

  width-mm:
    description: The size of the glass along its SEG outputs.
    maximum: 65535

  height-mm:
    description: The size of the glass along its COM outputs.
    maximum: 65535

  rotation:
    description: How far the glass is mounted turned, counter-clockwise.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  flip-horizontal:
    description: The highest SEG output of the glass is on its left.
    type: boolean

  flip-vertical:
    description: The highest COM output of the glass is at its top.
    type: boolean

  panel-timing:
    description:
      The outputs that the glass is wired to; without this node, all. A porch
      and its active size together must fit the RAM. Rows that do not fit wrap
      round, if the controller has a start line and drives all the rows that it
      moves. The controller makes its own timings, so the rest of
      panel-timing.yaml is optional, and is ignored.
    type: object
    additionalProperties: false

    properties:
      hactive:
        description: The columns of the glass.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

      vactive:
        description: The rows of the glass.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

      hback-porch:
        description: The unused columns before it.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        maxItems: 1

      vback-porch:
        description: The unused rows before it.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        maxItems: 1

      clock-frequency: true
      hfront-porch: true
      hsync-len: true
      vfront-porch: true
      vsync-len: true

    required:
      - hactive
      - vactive

required:
  - compatible

# A node has an address on its parent's bus, or lines for a bus of its own.
oneOf:
  - required:
      - reg
  - required:
      - data-gpios

additionalProperties: true
