# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/nec,upd16686.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NEC uPD16686 and uPD16687 LCD controllers

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  They drive 128x128 dots in four greys, and 20 static icons, and differ only in
  their pads. A partial display, which saves power by driving 12, 25 or 38 rows,
  has settings of its own.

properties:
  compatible:
    enum:
      - nec,upd16686
      - nec,upd16687

  data-gpios:
    minItems: 8

  clocks:
    description: The clock on OSCIN1, in place of the resistor.
    maxItems: 1

  cs-gpios:
    maxItems: 1

  select-gpios:
    maxItems: 1

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 128
      vactive:
        maximum: 128
      hback-porch:
        items:
          - maximum: 127
      vback-porch:
        items:
          - maximum: 127

  icons:
    description: Icon N is on PSEG N+1.
    $ref: stnlcd-icons.yaml#
    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            maximum: 19

  nec,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  nec,monochrome:
    description: The glass is driven in black and white.
    type: boolean

  nec,duty:
    description:
      The rows that are scanned. The least, and the default, is the last row of
      the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128

  nec,drive-mode:
    description: The strength of the followers.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [normal, low-power, high-power]
    default: normal

  nec,temperature-coefficient:
    description:
      How fast the reference voltage falls, in ppm for each degree Celsius. It
      also selects that voltage, 0.88, 0.80 or 0.75 V.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [900, 1100, 1200]
    default: 900

  nec,external-reference:
    description: The board supplies the reference voltage, on VRS.
    type: boolean

  nec,boost-adjust:
    description: The booster's adjustment, in eighths of VDD2.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7
    default: 0

  nec,icon-contrast:
    description: The pulse that drives an icon, in 32nds.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 31
    default: 15

  nec,contrast:
    description:
      The electronic volume. The LCD voltage that it gives must be within the
      limit of the supply, to which the default is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    default: 170

  nec,bias:
    description: The denominator of the bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [12, 11, 10, 9, 8, 7]
    default: 10

  nec,boost:
    description:
      The multiple of VDD2 that the booster makes. With its adjustment it must
      not exceed 18 V.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 5, 6, 7, 8, 9]
    default: 5

  nec,resistor-ratio-percent:
    description: The regulator's gain, 1 + Rb/Ra.
    enum: [500, 800, 1200, 1300, 1600, 1900, 2100, 2400]
    default: 1900

  nec,inversion-lines:
    description:
      The rows between AC inversions. The most, and the default, is the duty.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128

  nec,inversion-shift:
    description:
      The rows by which the inversion moves in each frame; at most
      nec,inversion-lines.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 127
    default: 0

  nec,gray-levels:
    description: The drive for each of the four values in RAM, in 32nds.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 32
    default: [0, 11, 21, 32]

  nec,partial-contrast:
    description: As nec,contrast, in a partial display.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    default: 126

  nec,partial-contrast-25-rows:
    description:
      Replaces nec,partial-contrast for 25 rows. The default is that property,
      scaled for the duty if the partial voltage is left at its default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255

  nec,partial-contrast-12-rows:
    description:
      Replaces nec,partial-contrast for 12 rows. The default is that property,
      scaled for the duty if the partial voltage is left at its default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255

  nec,partial-settle-ms:
    description: As nec,settle-ms, on the way into a partial display.
    minimum: 0
    maximum: 5000
    default: 700

  nec,partial-bias:
    description: As nec,bias, in a partial display.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [5, 6]
    default: 6

  nec,partial-boost:
    description: As nec,boost, in a partial display.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3, 4]
    default: 3

  nec,partial-resistor-ratio-percent:
    description: As nec,resistor-ratio-percent, in a partial display.
    enum: [500, 800, 1200, 1300, 1600, 1900, 2100, 2400]
    default: 1200

  nec,partial-inversion-lines:
    description:
      As nec,inversion-lines, in a partial display, to whose rows it is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 38
    default: 38

  nec,partial-inversion-shift:
    description: As nec,inversion-shift, in a partial display.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 37
    default: 0

  nec,partial-gray-levels:
    description: As nec,gray-levels, which is its default, in a partial display.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 32

required:
  - dc-gpios

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-parallel.yaml#
  - $ref: nec,lcd-waits.yaml#
  - $ref: nec,lcd-supply.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "nec,upd16686";
            reg = <0>;
            spi-max-frequency = <6000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_1v8>;
            vdd2-supply = <&vdd_3v0>;
            nec,bias = <12>;
            nec,boost = <6>;
            nec,resistor-ratio-percent = <2100>;
            nec,gray-levels = <0 14 23 32>;

            icons {
                #address-cells = <1>;
                #size-cells = <0>;

                led@13 {
                    reg = <0x13>;
                    function = "mail";
                };
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "nec,upd16687";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        dc-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        e-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        rotation = <90>;
        nec,monochrome;
        nec,drive-mode = "low-power";
    };
