# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc1701x.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: UltraChip UC1701x LCD controller

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description: It drives 132x65 dots in black and white.

properties:
  compatible:
    const: ultrachip,uc1701x

  cs-gpios:
    maxItems: 1

  select-gpios:
    maxItems: 1

  icons:
    type: object
    properties:
      led@84: false

  vlcd-supply: false

  ultrachip,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  ultrachip,contrast:
    description:
      The electronic volume. The LCD voltage that it gives must be within the
      chip's limit, to which the default is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63
    default: 32

  ultrachip,duty:
    description:
      The denominator of the duty that the chip's straps select. Below 65, the
      glass has at most one row less than this.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [65, 55, 49, 33]
    default: 65

  ultrachip,bias:
    description:
      The denominator of the bias. It is 9 or 7 at a duty of 65, 6 or 5 at one
      of 33, and otherwise 8 or 6. The first of each pair is the default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 5
    maximum: 9

  ultrachip,resistor-ratio-percent:
    description: The regulator's gain, rounded.
    enum: [377, 440, 502, 564, 627, 689, 752, 814]
    default: 627

required:
  - dc-gpios

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-parallel.yaml#
  - $ref: stnlcd-132x65.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "ultrachip,uc1701x";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_3v3>;
            flip-horizontal;
            ultrachip,resistor-ratio-percent = <814>;
            ultrachip,contrast = <16>;

            panel-timing {
                hactive = <102>;
                vactive = <64>;
                hback-porch = <30>;
            };
        };
    };
