# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/nec,upd16680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NEC uPD16680 LCD controller

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  It drives 100x51 dots in black and white, and 100 pictographs. STB is the chip
  select of both its buses, and frames each command, so there is no D/C line.
  Its bias and boost are set by wiring.

properties:
  compatible:
    const: nec,upd16680

  dc-gpios: false
  wr-gpios: false
  vdd2-supply: false

  clocks:
    description: 20 to 50 kHz on OSCIN, in place of the resistor.
    maxItems: 1

  cs-gpios:
    maxItems: 1

  select-gpios:
    maxItems: 1

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 100
      vactive:
        maximum: 51
      hback-porch:
        items:
          - maximum: 99
      vback-porch:
        items:
          - maximum: 50

  icons:
    description: Icon N is the pictograph on SEG N+1.
    $ref: stnlcd-icons.yaml#
    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            maximum: 99

  nec,blink-clock:
    description: OSCBRI has a clock of 2 Hz, by which the chip can blink icons.
    type: boolean

  nec,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  nec,contrast:
    description:
      The value of the D/A converter. Without this, none is sent, and the chip
      keeps the 32 of its reset.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63

  nec,duty:
    description:
      The denominator of the duty. At 1/40 there are 38 rows, on COM1 to COM19
      and COM27 to COM45.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [53, 40]
    default: 53

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-parallel.yaml#
  - $ref: nec,lcd-waits.yaml#
  - if:
      properties:
        nec,duty:
          const: 40
      required:
        - nec,duty
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              maximum: 38

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "nec,upd16680";
            reg = <0>;
            spi-max-frequency = <1000000>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_3v0>;
            nec,contrast = <40>;

            icons {
                #address-cells = <1>;
                #size-cells = <0>;

                led@0 {
                    reg = <0x0>;
                    function = "charging";
                };
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "nec,upd16680";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        e-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        nec,duty = <40>;
    };
