# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/nec,upd16682a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NEC uPD16682A LCD controller

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  It drives 132x65 dots in black and white, and a static indicator. With a second
  chip as its slave, it drives 264x65.

properties:
  compatible:
    const: nec,upd16682a

  clocks:
    description: 17 to 25 kHz on CL, with CLS low.
    maxItems: 1

  nec,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  nec,contrast:
    description:
      The electronic volume. The LCD voltage that it gives must be within the
      limit of the supply, to which the default is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63
    default: 32

  nec,bias:
    description: The denominator of the bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [9, 7]
    default: 9

  nec,boost:
    description:
      The boost that the board's capacitors select. Without it 4 is assumed, or
      3 if VDD2 is above 3 V, where 4 would harm the chip.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 3
    maximum: 4

  nec,master-columns:
    description:
      With a slave, how many of the master's SEG outputs come before the slave's
      first, any hback-porch included.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 132
    default: 132

  nec,resistor-ratio-percent:
    description: The regulator's gain, 1 + Rb/Ra.
    enum: [350, 400, 450, 500, 550, 600, 650, 700]
    default: 600

required:
  - dc-gpios

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-parallel.yaml#
  - $ref: nec,lcd-waits.yaml#
  - $ref: stnlcd-132x65.yaml#
  - $ref: nec,lcd-supply.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "nec,upd16682a";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_3v0>;
            backlight = <&backlight>;
            flip-horizontal;
            nec,contrast = <36>;

            panel-timing {
                hactive = <128>;
                vactive = <64>;
                hback-porch = <4>;
            };

            icons {
                #address-cells = <1>;
                #size-cells = <0>;

                led@84 {
                    reg = <0x84>;
                    function = "status";
                    default-state = "on";
                };
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "nec,upd16682a";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>, <&gpio 12 GPIO_ACTIVE_LOW>;
        dc-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        vdd-supply = <&vdd_3v0>;
        vlcd-supply = <&vlcd_10v>;
        nec,external-regulator;
        nec,bias = <7>;
        nec,master-columns = <120>;

        panel-timing {
            hactive = <240>;
            vactive = <64>;
        };
    };
