# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/nxp,pcd8544.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NXP (Philips) PCD8544 LCD controller

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  It drives 84x48 dots in black and white, as in the display of the Nokia 5110.
  The chip can be damaged if it gets no reset pulse after power-on.

properties:
  compatible:
    const: nxp,pcd8544

  select-gpios:
    maxItems: 1

  vdd2-supply: false

  vlcd-supply: false

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 84
      vactive:
        maximum: 48
      hback-porch:
        items:
          - maximum: 83
      vback-porch:
        items:
          - maximum: 47

  nxp,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  nxp,contrast:
    description:
      Vop. The LCD voltage is 3.06 V and 0.06 V for each step, and must not
      exceed 8.5 V.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 89
    default: 64

  nxp,bias:
    description: The denominator of the bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [11, 10, 9, 8, 7, 6, 5, 4]
    default: 8

  nxp,temperature-coefficient-microvolt:
    description: How far the LCD voltage falls for each degree warmer.
    enum: [1000, 9000, 17000, 24000]
    default: 1000

required:
  - reg
  - dc-gpios
  - reset-gpios

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "nxp,pcd8544";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_3v3>;
            nxp,bias = <7>;
        };
    };
