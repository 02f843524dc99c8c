# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc1609.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: UltraChip UC1609 LCD controller

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  It drives 192x65 dots in black and white. On SPI, a node without dc-gpios uses
  the 3-wire interface. On I2C the chip has a pair of addresses, of which reg is
  the even one.

properties:
  compatible:
    const: ultrachip,uc1609

  reg:
    anyOf:
      - maximum: 0x37
      - enum: [0x38, 0x3a, 0x3c, 0x3e]

  cs-gpios:
    maxItems: 1

  select-gpios:
    maxItems: 1

  data-gpios:
    minItems: 8

  vlcd-supply: false

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 192
      vactive:
        maximum: 65
      hback-porch:
        items:
          - maximum: 191
      vback-porch:
        items:
          - maximum: 64

  icons:
    description:
      The dots of the icon row by their column, if the glass ends before that
      row.
    $ref: stnlcd-icons.yaml#
    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            maximum: 191

  ultrachip,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  ultrachip,contrast:
    description:
      The potentiometer, PM. The LCD voltage that it gives must be within the
      chip's limit.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    default: 73

  ultrachip,bias:
    description: The denominator of the bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [6, 7, 8, 9]
    default: 9

  ultrachip,temperature-coefficient:
    description: How fast the LCD voltage falls, in ppm for each degree Celsius.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 500, 1000, 1500]
    default: 0

  ultrachip,frame-rate-hz:
    description: How often the chip scans the glass.
    enum: [76, 95, 132, 168]
    default: 95

  ultrachip,pump-microamp:
    description: The current that the charge pump is set for.
    enum: [600, 1000, 1400, 2300]
    default: 1400

dependencies:
  data-gpios: [dc-gpios]

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-i2c.yaml#
  - $ref: stnlcd-parallel.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "ultrachip,uc1609";
            reg = <0>;
            spi-max-frequency = <8000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_3v3>;
            flip-vertical;

            panel-timing {
                hactive = <192>;
                vactive = <64>;
            };
        };
    };
